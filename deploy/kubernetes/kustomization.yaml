# Run deploy/make-secrets.sh first, and set newName to where you pushed the image.
# This is the cluster alone. The folder job submits an experiment to it.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: sweep

resources:
  - namespace.yaml
  - redis.yaml
  - silos.yaml
  - scaling.yaml
  - network.yaml

images:
  - name: sweep
    newName: sweep
    newTag: 1.1.0

# Generated names end in a hash of the content, so renewed certificates restart the pods that use them.
configMapGenerator:
  - name: redis-config
    files: [redis.conf]

secretGenerator:
  - name: access
    envs: [secrets/access.env]
  - name: redis-secrets
    files: [tls.crt=secrets/redis.crt, tls.key=secrets/redis.key, ca.crt=secrets/ca.crt, password.conf=secrets/password.conf]
  - name: silo-tls
    files: [tls.crt=secrets/silo.crt, tls.key=secrets/silo.key, ca.crt=secrets/ca.crt]
  # The Job and the workers are applied apart, so the two that they read keep their plain names.
  - name: client-access
    envs: [secrets/access.env]
    options: { disableNameSuffixHash: true }
  - name: client-tls
    files: [tls.crt=secrets/client.crt, tls.key=secrets/client.key, ca.crt=secrets/ca.crt]
    options: { disableNameSuffixHash: true }
