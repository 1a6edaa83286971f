# Submits experiment.yaml to a cluster that is already up. Set newName as in ../kustomization.yaml.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: sweep

resources:
  - submit.yaml

images:
  - name: sweep
    newName: sweep
    newTag: 1.1.0

configMapGenerator:
  - name: experiment
    files: [experiment.yaml]
