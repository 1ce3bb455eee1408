# Ready by /livez: the gateway's /healthz speaks for the whole portal, and the shell must load while one app is down.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: gateway
spec:
  replicas: 2
  strategy:
    rollingUpdate: { maxUnavailable: 0 }
  selector:
    matchLabels: { app: orrery, part: gateway }
  template:
    metadata:
      labels: { app: orrery, part: gateway }
      annotations: { prometheus.io/scrape: 'true', prometheus.io/port: '9090' }
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      containers:
        - name: gateway
          image: orrery:latest
          imagePullPolicy: IfNotPresent
          args: [serve, gateway]
          envFrom: [{ configMapRef: { name: orrery } }]
          env:
            - name: ORRERY_SERVICE_TOKEN
              valueFrom: { secretKeyRef: { name: orrery, key: ORRERY_GATEWAY_TOKEN } }
            - { name: ORRERY_METRICS_PORT, value: '9090' }
          ports:
            - { name: http, containerPort: 8080 }
            - { name: metrics, containerPort: 9090 }
          startupProbe: { httpGet: { path: /livez, port: http }, periodSeconds: 2, failureThreshold: 150 }
          readinessProbe: { httpGet: { path: /livez, port: http }, periodSeconds: 5, timeoutSeconds: 3 }
          livenessProbe: { httpGet: { path: /livez, port: http }, periodSeconds: 10, timeoutSeconds: 5 }
          # Traffic goes on arriving for a moment after a pod is told to stop.
          lifecycle: { preStop: { exec: { command: [sleep, '5'] } } }
          resources:
            requests: { cpu: 100m, memory: 128Mi }
          securityContext:
            runAsNonRoot: true
            allowPrivilegeEscalation: false
            capabilities: { drop: [ALL] }
            seccompProfile: { type: RuntimeDefault }
---
apiVersion: v1
kind: Service
metadata:
  name: gateway
spec:
  selector: { app: orrery, part: gateway }
  ports:
    - { name: http, port: 8080, targetPort: http }
