# One replica, because the broker is embedded in it. With MQTT_URL in the secret, it can be scaled and rolled like the rest.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: hmi
spec:
  replicas: 1
  strategy:
    type: Recreate
  selector:
    matchLabels: { app: orrery, part: hmi }
  template:
    metadata:
      labels: { app: orrery, part: hmi }
      annotations: { prometheus.io/scrape: 'true', prometheus.io/port: '8080' }
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      containers:
        - name: hmi
          image: orrery:latest
          imagePullPolicy: IfNotPresent
          args: [serve, hmi]
          envFrom: [{ configMapRef: { name: orrery } }]
          env:
            - name: MONGODB_URI
              valueFrom: { secretKeyRef: { name: orrery, key: MONGODB_URI } }
            - name: ORRERY_SERVICE_TOKEN
              valueFrom: { secretKeyRef: { name: orrery, key: ORRERY_HMI_TOKEN } }
            - name: MQTT_URL
              valueFrom: { secretKeyRef: { name: orrery, key: MQTT_URL, optional: true } }
            - { name: ORRERY_MQTT_HOST, value: '0.0.0.0' }
            - { name: ORRERY_MQTT_PORT, value: '1883' }
          ports:
            - { name: http, containerPort: 8080 }
            - { name: mqtt, containerPort: 1883 }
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
  name: hmi
spec:
  selector: { app: orrery, part: hmi }
  ports:
    - { name: http, port: 8080, targetPort: http }
---
apiVersion: v1
kind: Service
metadata:
  name: mqtt
spec:
  selector: { app: orrery, part: hmi }
  ports:
    - { name: mqtt, port: 1883, targetPort: mqtt }
