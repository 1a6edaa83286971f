# A silo with work uses all the CPU that it requested, so the cluster grows while a sweep runs and shrinks after it.
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: silo
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: silo }
  minReplicas: 2
  maxReplicas: 16
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: { type: Utilization, averageUtilization: 60 }
  behavior:
    scaleDown:
      stabilizationWindowSeconds: 300
      policies:
        - { type: Pods, value: 2, periodSeconds: 60 }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: silo
spec:
  maxUnavailable: 1
  # No silo is ready while Redis is away, and that should not hold up the draining of a node.
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      app.kubernetes.io/name: sweep-silo
