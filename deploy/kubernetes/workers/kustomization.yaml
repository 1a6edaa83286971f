# Adds workers to a cluster that is already up. Build an image that has both Sweep and your simulator, such as
#   FROM sweep:1.1.0
#   COPY model /model
# and set newName and newTag to where you pushed it.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: sweep

resources:
  - workers.yaml

images:
  - name: sweep-worker
    newName: sweep-worker
    newTag: 1.1.0
