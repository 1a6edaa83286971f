apiVersion: v1
kind: Service
metadata:
  name: redis
spec:
  selector:
    app.kubernetes.io/name: redis
  ports:
    - { name: redis, port: 6379, targetPort: redis }
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: redis
spec:
  serviceName: redis
  replicas: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: redis
  template:
    metadata:
      labels:
        app.kubernetes.io/name: redis
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 999
        fsGroup: 999
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: redis
          image: redis:7.4-alpine
          command: [redis-server]
          args:
            - /config/redis.conf
            - --include
            - /secrets/password.conf
            - --dir
            - /data
            # Past this Redis refuses writes. The limit below leaves room for the copy made to rewrite its log.
            - --maxmemory
            - 4gb
            - --port
            - "0"
            - --tls-port
            - "6379"
            - --tls-cert-file
            - /secrets/tls.crt
            - --tls-key-file
            - /secrets/tls.key
            - --tls-ca-cert-file
            - /secrets/ca.crt
          env:
            - name: REDISCLI_AUTH
              valueFrom:
                secretKeyRef: { name: access, key: REDISCLI_AUTH }
          ports:
            - { name: redis, containerPort: 6379 }
          # Redis accepts connections while it loads its data, but answers PONG only afterwards.
          readinessProbe:
            exec:
              command:
                - sh
                - -c
                - redis-cli -p 6379 --tls --cert /secrets/tls.crt --key /secrets/tls.key --cacert /secrets/ca.crt ping | grep -q PONG
            periodSeconds: 2
            timeoutSeconds: 5
          resources:
            requests: { cpu: "1", memory: 4Gi }
            limits: { memory: 8Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: config, mountPath: /config, readOnly: true }
            - { name: secrets, mountPath: /secrets, readOnly: true }
            - { name: data, mountPath: /data }
      volumes:
        - name: config
          configMap: { name: redis-config }
        - name: secrets
          secret: { secretName: redis-secrets }
  volumeClaimTemplates:
    - metadata:
        name: data
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: { storage: 20Gi }
