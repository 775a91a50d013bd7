# Kustomize adds app.kubernetes.io/name to each matchLabels below, so other pods of the namespace are left alone.
# The shards of a campaign match this first policy only, and so have no network at all.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: {name: etcslab-deny}
spec:
  podSelector: {matchLabels: {app.kubernetes.io/name: etcslab}}
  policyTypes: [Ingress, Egress]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: {name: etcslab-orchestrator}
spec:
  podSelector: {matchLabels: {app.kubernetes.io/component: orchestrator}}
  policyTypes: [Ingress, Egress]
  ingress:
    - from: [{podSelector: {matchLabels: {etcslab/role: service}}}]
      ports: [{port: 7601}]
    - from: [{namespaceSelector: {matchLabels: {etcslab/clients: "true"}}}]
      ports: [{port: 7600}, {port: 7690}]
    - from: [{namespaceSelector: {matchLabels: {etcslab/monitoring: "true"}}}]
      ports: [{port: 7602}]
  egress:
    - to: [{podSelector: {matchLabels: {etcslab/role: service}}}]
      ports: [{port: 7603}]
    - to: [{podSelector: {matchLabels: {app.kubernetes.io/component: dmi}}}]
      ports: [{port: 7680}]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: {name: etcslab-services}
spec:
  podSelector: {matchLabels: {etcslab/role: service}}
  policyTypes: [Ingress, Egress]
  ingress:
    - from: [{podSelector: {matchLabels: {app.kubernetes.io/component: orchestrator}}}]
      ports: [{port: 7603}]
    - from: [{namespaceSelector: {matchLabels: {etcslab/monitoring: "true"}}}]
      ports: [{port: 7602}]
  egress:
    - to: [{podSelector: {matchLabels: {app.kubernetes.io/component: orchestrator}}}]
      ports: [{port: 7601}]
    # Clusters differ in where their DNS is.
    - ports: [{port: 53, protocol: UDP}, {port: 53, protocol: TCP}]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: {name: etcslab-page}
spec:
  podSelector: {matchLabels: {app.kubernetes.io/component: dmi}}
  policyTypes: [Ingress]
  ingress:
    - from: [{namespaceSelector: {matchLabels: {etcslab/clients: "true"}}}]
      ports: [{port: 7680}]
    - from: [{podSelector: {matchLabels: {app.kubernetes.io/component: orchestrator}}}]
      ports: [{port: 7680}]
