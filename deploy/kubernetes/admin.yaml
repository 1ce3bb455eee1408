apiVersion: apps/v1
kind: Deployment
metadata:
  name: admin
spec:
  replicas: 2
  strategy:
    rollingUpdate: { maxUnavailable: 0 }
  selector:
    matchLabels: { app: orrery, part: admin }
  template:
    metadata:
      labels: { app: orrery, part: admin }
      annotations: { prometheus.io/scrape: 'true', prometheus.io/port: '8080' }
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      containers:
        - name: admin
          image: orrery:latest
          imagePullPolicy: IfNotPresent
          args: [serve, admin]
          envFrom: [{ configMapRef: { name: orrery } }]
          env:
            - name: MONGODB_URI
              valueFrom: { secretKeyRef: { name: orrery, key: MONGODB_URI } }
            - name: ORRERY_ADMIN_PASSWORD
              valueFrom: { secretKeyRef: { name: orrery, key: ORRERY_ADMIN_PASSWORD, optional: true } }
            - name: ORRERY_GATEWAY_TOKEN
              valueFrom: { secretKeyRef: { name: orrery, key: ORRERY_GATEWAY_TOKEN } }
            - name: ORRERY_WORK_ORDERS_TOKEN
              valueFrom: { secretKeyRef: { name: orrery, key: ORRERY_WORK_ORDERS_TOKEN } }
            - name: ORRERY_HMI_TOKEN
              valueFrom: { secretKeyRef: { name: orrery, key: ORRERY_HMI_TOKEN } }
          ports:
            - { name: http, containerPort: 8080 }
          startupProbe: { httpGet: { path: /livez, port: http }, periodSeconds: 2, failureThreshold: 150 }
          readinessProbe: { httpGet: { path: /healthz, port: http }, periodSeconds: 5, timeoutSeconds: 3 }
          livenessProbe: { httpGet: { path: /livez, port: http }, periodSeconds: 10, timeoutSeconds: 5 }
          # Traffic goes on arriving for a moment after a pod is told to stop.
          lifecycle: { preStop: { exec: { command: [sleep, '5'] } } }
          resources:
            requests: { cpu: 100m, memory: 256Mi }
          securityContext:
            runAsNonRoot: true
            allowPrivilegeEscalation: false
            capabilities: { drop: [ALL] }
            seccompProfile: { type: RuntimeDefault }
---
apiVersion: v1
kind: Service
metadata:
  name: admin
spec:
  selector: { app: orrery, part: admin }
  ports:
    - { name: http, port: 8080, targetPort: http }
