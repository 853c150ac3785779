# One node, on SQLite. Set the image, the host name (three times) and the trusted proxies, then:
#   openssl rand -hex 32 >secret.key    # keep a copy: a backup is of no use without it
#   kubectl create secret generic latchkey --from-file=secret.key
#   kubectl apply -f kubernetes.yaml
# docs/containers.md has the rest.
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: latchkey
spec:
  accessModes: [ReadWriteOnce]
  resources:
    requests:
      storage: 5Gi
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: latchkey
spec:
  replicas: 1
  # An old release must have stopped before a new one migrates the database.
  strategy:
    type: Recreate
  selector:
    matchLabels:
      app.kubernetes.io/name: latchkey
  template:
    metadata:
      labels:
        app.kubernetes.io/name: latchkey
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      # Requests under way get 20 seconds, and the last writes 15.
      terminationGracePeriodSeconds: 40
      securityContext:
        runAsNonRoot: true
        runAsUser: 65532
        runAsGroup: 65532
        fsGroup: 65532
        # Or every start would open Latchkey's files to the group.
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile:
          type: RuntimeDefault
      containers:
        - name: latchkey
          image: localhost/latchkey:0.1.0
          env:
            - name: LATCHKEY_PUBLIC_URL
              value: https://login.example.com
            # The addresses of the ingress controller's pods, as narrowly as you can name them.
            - name: LATCHKEY_TRUSTED_PROXIES
              value: 10.244.0.0/16
            - name: LATCHKEY_SECRET_KEY_FILE
              value: /run/secrets/latchkey/secret.key
            # The volume's top belongs to root. A folder below it can be Latchkey's alone.
            - name: LATCHKEY_DATA_DIR
              value: /var/lib/latchkey/data
            # Make this "true" once there is an admin: a lost volume then stops the start.
            - name: LATCHKEY_REQUIRE_DATABASE
              value: "false"
            - name: LATCHKEY_LOG__FORMAT
              value: json
          ports:
            - name: http
              containerPort: 3000
          # Five minutes, for a large database to be migrated.
          startupProbe:
            httpGet: { path: /healthz, port: http }
            periodSeconds: 2
            failureThreshold: 150
          livenessProbe:
            httpGet: { path: /healthz, port: http }
            timeoutSeconds: 5
          readinessProbe:
            httpGet: { path: /readyz, port: http }
            timeoutSeconds: 5
          # Latchkey hashes as many passwords at once as it has cores, with 19 MB for each.
          resources:
            requests: { cpu: 100m, memory: 128Mi }
            limits: { cpu: "2", memory: 512Mi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - name: data
              mountPath: /var/lib/latchkey
            - name: key
              mountPath: /run/secrets/latchkey
              readOnly: true
      volumes:
        - name: data
          persistentVolumeClaim:
            claimName: latchkey
        - name: key
          secret:
            secretName: latchkey
            defaultMode: 288 # 0440
---
apiVersion: v1
kind: Service
metadata:
  name: latchkey
spec:
  selector:
    app.kubernetes.io/name: latchkey
  ports:
    - name: http
      port: 3000
      targetPort: http
---
# For the cluster's default ingress class. The certificate is expected in the Secret latchkey-tls.
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: latchkey
spec:
  tls:
    - hosts: [login.example.com]
      secretName: latchkey-tls
  rules:
    - host: login.example.com
      http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service:
                name: latchkey
                port:
                  name: http
