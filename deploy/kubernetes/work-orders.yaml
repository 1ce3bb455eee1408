apiVersion: apps/v1
kind: Deployment
metadata:
  name: work-orders
spec:
  replicas: 2
  strategy:
    rollingUpdate: { maxUnavailable: 0 }
  selector:
    matchLabels: { app: orrery, part: work-orders }
  template:
    metadata:
      labels: { app: orrery, part: work-orders }
      annotations: { prometheus.io/scrape: 'true', prometheus.io/port: '8080' }
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      containers:
        - name: work-orders
          image: orrery:latest
          imagePullPolicy: IfNotPresent
          args: [serve, work-orders]
          envFrom: [{ configMapRef: { name: orrery } }]
          env:
            - name: MONGODB_URI
              valueFrom: { secretKeyRef: { name: orrery, key: MONGODB_URI } }
            - name: ORRERY_SERVICE_TOKEN
              valueFrom: { secretKeyRef: { name: orrery, key: ORRERY_WORK_ORDERS_TOKEN } }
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
  name: work-orders
spec:
  selector: { app: orrery, part: work-orders }
  ports:
    - { name: http, port: 8080, targetPort: http }
