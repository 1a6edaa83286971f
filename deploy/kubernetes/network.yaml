# Nothing may enter or leave a pod but what the policies below allow, and DNS.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: default
spec:
  podSelector: {}
  policyTypes: [Ingress, Egress]
  egress:
    - ports:
        - { protocol: UDP, port: 53 }
        - { protocol: TCP, port: 53 }
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: redis
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/name: redis }
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchExpressions:
              - { key: app.kubernetes.io/name, operator: In, values: [sweep-silo, sweep-client] }
      ports:
        - port: 6379
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: silo
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/name: sweep-silo }
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - podSelector:
            matchLabels: { app.kubernetes.io/name: sweep-silo }
      ports:
        - port: 11111
    # Silos too, so that the console works inside a silo's container.
    - from:
        - podSelector:
            matchExpressions:
              - { key: app.kubernetes.io/name, operator: In, values: [sweep-silo, sweep-client] }
      ports:
        - port: 30000
    # Give this label to the namespaces of your Prometheus, OTLP collector and ingress.
    - from:
        - namespaceSelector:
            matchLabels: { sweep-observer: "true" }
      ports:
        - port: 8080
        - port: 8443
  egress:
    - to:
        - podSelector:
            matchLabels: { app.kubernetes.io/name: sweep-silo }
      ports:
        - port: 11111
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: outgoing
spec:
  podSelector:
    matchExpressions:
      - { key: app.kubernetes.io/name, operator: In, values: [sweep-silo, sweep-client] }
  policyTypes: [Egress]
  egress:
    - to:
        - podSelector:
            matchLabels: { app.kubernetes.io/name: redis }
      ports:
        - port: 6379
    - to:
        - podSelector:
            matchLabels: { app.kubernetes.io/name: sweep-silo }
      ports:
        - port: 30000
    - to:
        - namespaceSelector:
            matchLabels: { sweep-observer: "true" }
      ports:
        - port: 4317
        - port: 4318
