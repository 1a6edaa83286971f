# The pages. Silos and clients need no Service: they find the pods' addresses in Redis.
apiVersion: v1
kind: Service
metadata:
  name: pages
spec:
  selector:
    app.kubernetes.io/name: sweep-silo
  ports:
    - { name: http, port: 80, targetPort: http }
    - { name: https, port: 443, targetPort: https }
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: silo
spec:
  # The number of replicas is the autoscaler's.
  strategy:
    rollingUpdate: { maxSurge: 1, maxUnavailable: 0 }
  selector:
    matchLabels:
      app.kubernetes.io/name: sweep-silo
  template:
    metadata:
      labels:
        app.kubernetes.io/name: sweep-silo
    spec:
      automountServiceAccountToken: false
      # Else a Service named sweep-silo would set SWEEP_SILO_PORT to a URL.
      enableServiceLinks: false
      # A silo exits within 25 s of SIGTERM.
      terminationGracePeriodSeconds: 40
      securityContext:
        runAsNonRoot: true
        seccompProfile: { type: RuntimeDefault }
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: sweep-silo
      containers:
        - name: silo
          image: sweep
          args: [silo, --silo-port, "11111", --gateway-port, "30000", --http-port, "8080", --https-port, "8443"]
          env:
            - name: SWEEP_ADDRESS
              valueFrom:
                fieldRef: { fieldPath: status.podIP }
            # With no CPU limit the silo sees all the node's cores, so it is told how many are its own.
            - name: SWEEP_THREADS
              valueFrom:
                resourceFieldRef: { resource: requests.cpu }
            - name: SWEEP_CLUSTER
              valueFrom:
                secretKeyRef: { name: access, key: SWEEP_CLUSTER }
            - name: SWEEP_TOKEN
              valueFrom:
                secretKeyRef: { name: access, key: SWEEP_TOKEN }
            - { name: SWEEP_TLS_CERT, value: /tls/tls.crt }
            - { name: SWEEP_TLS_KEY, value: /tls/tls.key }
            - { name: SWEEP_TLS_CA, value: /tls/ca.crt }
            - { name: Logging__Console__FormatterName, value: json }
          ports:
            - { name: silo, containerPort: 11111 }
            - { name: gateway, containerPort: 30000 }
            - { name: http, containerPort: 8080 }
            - { name: https, containerPort: 8443 }
          startupProbe:
            httpGet: { path: /healthz, port: http }
            periodSeconds: 2
            timeoutSeconds: 5
            failureThreshold: 60
          livenessProbe:
            httpGet: { path: /healthz, port: http }
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: { path: /readyz, port: http }
            periodSeconds: 5
            timeoutSeconds: 5
          # No CPU limit: a throttled silo misses probes, and the others evict it.
          resources:
            requests: { cpu: "2", memory: 1Gi }
            limits: { memory: 2Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: tls, mountPath: /tls, readOnly: true }
            - { name: scratch, mountPath: /tmp }
      volumes:
        - name: tls
          secret: { secretName: silo-tls }
        - name: scratch
          emptyDir: {}
