# What the services share. The secret "orrery" is made by hand: see docs/containers.md.
apiVersion: v1
kind: ConfigMap
metadata:
  name: orrery
data:
  ORRERY_PUBLIC_URL: https://portal.example.com
  ORRERY_ADMIN_URL: http://admin:8080
  ORRERY_WORK_ORDERS_URL: http://work-orders:8080
  ORRERY_HMI_URL: http://hmi:8080
  ORRERY_TRUST_PROXY: uniquelocal
---
# The services believe X-Forwarded-For from any private address, so only this namespace may reach them.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: orrery
spec:
  podSelector:
    matchLabels: { app: orrery }
    matchExpressions: [{ key: part, operator: NotIn, values: [nginx] }]
  ingress:
    - from:
        - podSelector: {}
        - namespaceSelector: { matchLabels: { kubernetes.io/metadata.name: monitoring } }
    - ports: [{ port: 1883 }]
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: orrery
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app: orrery }
