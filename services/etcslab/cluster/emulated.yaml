apiVersion: v1
automountServiceAccountToken: false
kind: ServiceAccount
metadata:
  labels:
    app.kubernetes.io/name: etcslab
  name: etcslab
---
apiVersion: v1
automountServiceAccountToken: false
kind: ServiceAccount
metadata:
  labels:
    app.kubernetes.io/name: etcslab
  name: etcslab-runner
---
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata:
  labels:
    app.kubernetes.io/name: etcslab
  name: etcslab-runner
rules:
- apiGroups:
  - apps
  resources:
  - deployments
  verbs:
  - list
- apiGroups:
  - batch
  resources:
  - jobs
  verbs:
  - create
  - list
  - watch
  - delete
- apiGroups:
  - ""
  resources:
  - configmaps
  verbs:
  - create
- apiGroups:
  - ""
  resources:
  - pods
  verbs:
  - list
- apiGroups:
  - ""
  resources:
  - pods/log
  verbs:
  - get
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  labels:
    app.kubernetes.io/name: etcslab
  name: etcslab-runner
roleRef:
  apiGroup: rbac.authorization.k8s.io
  kind: Role
  name: etcslab-runner
subjects:
- kind: ServiceAccount
  name: etcslab-runner
---
apiVersion: v1
data:
  lab.yaml: |
    format: 1
    name: Emulated lab
kind: ConfigMap
metadata:
  labels:
    app.kubernetes.io/name: etcslab
  name: etcslab-lab-cb5c72mmck
---
apiVersion: v1
kind: Service
metadata:
  labels:
    app.kubernetes.io/name: etcslab
  name: etcslab-dmi
spec:
  ports:
  - name: page
    port: 7680
    protocol: TCP
    targetPort: page
  selector:
    app.kubernetes.io/component: dmi
    app.kubernetes.io/name: etcslab
---
apiVersion: v1
kind: Service
metadata:
  labels:
    app.kubernetes.io/name: etcslab
  name: etcslab-orchestrator
spec:
  ports:
  - name: api
    port: 7600
    protocol: TCP
    targetPort: api
  - name: traffic
    port: 7601
    protocol: TCP
    targetPort: traffic
  - name: metrics
    port: 7602
    protocol: TCP
    targetPort: metrics
  - name: console
    port: 7690
    protocol: TCP
    targetPort: console
  selector:
    app.kubernetes.io/component: orchestrator
    app.kubernetes.io/name: etcslab
---
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  labels:
    app.kubernetes.io/name: etcslab
  name: etcslab-store
spec:
  accessModes:
  - ReadWriteOnce
  resources:
    requests:
      storage: 20Gi
---
apiVersion: apps/v1
kind: Deployment
metadata:
  labels:
    app.kubernetes.io/name: etcslab
    etcslab/role: service
  name: etcslab-balise
spec:
  replicas: 1
  selector:
    matchLabels:
      app.kubernetes.io/component: balise
      app.kubernetes.io/name: etcslab
  strategy:
    type: Recreate
  template:
    metadata:
      labels:
        app.kubernetes.io/component: balise
        app.kubernetes.io/name: etcslab
        etcslab/role: service
    spec:
      automountServiceAccountToken: false
      containers:
      - args:
        - serve
        - $(SERVICE)
        - --connect=etcslab-orchestrator:7601
        - --bind=0.0.0.0
        - --advertise=$(POD_IP)
        - --control-port=7603
        - --metrics-port=7602
        - --keys=/keys
        env:
        - name: SERVICE
          valueFrom:
            fieldRef:
              fieldPath: metadata.labels['app.kubernetes.io/component']
        - name: POD_IP
          valueFrom:
            fieldRef:
              fieldPath: status.podIP
        image: etcslab
        livenessProbe:
          failureThreshold: 6
          httpGet:
            path: /healthz
            port: metrics
            scheme: HTTPS
          timeoutSeconds: 5
        name: etcslab
        ports:
        - containerPort: 7602
          name: metrics
          protocol: TCP
        - containerPort: 7603
          name: control
          protocol: TCP
        readinessProbe:
          httpGet:
            path: /readyz
            port: metrics
            scheme: HTTPS
          periodSeconds: 5
          timeoutSeconds: 5
        resources:
          limits:
            cpu: "1"
            memory: 256Mi
          requests:
            cpu: 100m
            memory: 128Mi
        securityContext:
          allowPrivilegeEscalation: false
          capabilities:
            drop:
            - ALL
          readOnlyRootFilesystem: true
        startupProbe:
          failureThreshold: 60
          httpGet:
            path: /healthz
            port: metrics
            scheme: HTTPS
          periodSeconds: 2
          timeoutSeconds: 5
        terminationMessagePolicy: FallbackToLogsOnError
        volumeMounts:
        - mountPath: /keys
          name: keys
          readOnly: true
      enableServiceLinks: false
      securityContext:
        fsGroup: 10001
        fsGroupChangePolicy: OnRootMismatch
        runAsGroup: 10001
        runAsNonRoot: true
        runAsUser: 10001
        seccompProfile:
          type: RuntimeDefault
      serviceAccountName: etcslab
      volumes:
      - name: keys
        secret:
          defaultMode: 288
          items:
          - key: balise.curve
            path: balise.curve
          - key: orchestrator.pub
            path: orchestrator.pub
          - key: tls.crt
            path: tls.crt
          - key: tls.key
            path: tls.key
          - key: control.token
            path: control.token
          - key: metrics.token
            path: metrics.token
          secretName: etcslab-keys
---
apiVersion: apps/v1
kind: Deployment
metadata:
  labels:
    app.kubernetes.io/name: etcslab
    etcslab/role: service
  name: etcslab-dmi
spec:
  replicas: 1
  selector:
    matchLabels:
      app.kubernetes.io/component: dmi
      app.kubernetes.io/name: etcslab
  strategy:
    type: Recreate
  template:
    metadata:
      labels:
        app.kubernetes.io/component: dmi
        app.kubernetes.io/name: etcslab
        etcslab/role: service
    spec:
      automountServiceAccountToken: false
      containers:
      - args:
        - serve
        - $(SERVICE)
        - --connect=etcslab-orchestrator:7601
        - --bind=0.0.0.0
        - --advertise=$(POD_IP)
        - --control-port=7603
        - --metrics-port=7602
        - --keys=/keys
        - --page-port=7680
        env:
        - name: SERVICE
          valueFrom:
            fieldRef:
              fieldPath: metadata.labels['app.kubernetes.io/component']
        - name: POD_IP
          valueFrom:
            fieldRef:
              fieldPath: status.podIP
        image: etcslab
        livenessProbe:
          failureThreshold: 6
          httpGet:
            path: /healthz
            port: metrics
            scheme: HTTPS
          timeoutSeconds: 5
        name: etcslab
        ports:
        - containerPort: 7602
          name: metrics
          protocol: TCP
        - containerPort: 7603
          name: control
          protocol: TCP
        - containerPort: 7680
          name: page
          protocol: TCP
        readinessProbe:
          httpGet:
            path: /readyz
            port: metrics
            scheme: HTTPS
          periodSeconds: 5
          timeoutSeconds: 5
        resources:
          limits:
            cpu: "1"
            memory: 256Mi
          requests:
            cpu: 100m
            memory: 128Mi
        securityContext:
          allowPrivilegeEscalation: false
          capabilities:
            drop:
            - ALL
          readOnlyRootFilesystem: true
        startupProbe:
          failureThreshold: 60
          httpGet:
            path: /healthz
            port: metrics
            scheme: HTTPS
          periodSeconds: 2
          timeoutSeconds: 5
        terminationMessagePolicy: FallbackToLogsOnError
        volumeMounts:
        - mountPath: /keys
          name: keys
          readOnly: true
      enableServiceLinks: false
      securityContext:
        fsGroup: 10001
        fsGroupChangePolicy: OnRootMismatch
        runAsGroup: 10001
        runAsNonRoot: true
        runAsUser: 10001
        seccompProfile:
          type: RuntimeDefault
      serviceAccountName: etcslab
      volumes:
      - name: keys
        secret:
          defaultMode: 288
          items:
          - key: dmi.curve
            path: dmi.curve
          - key: orchestrator.pub
            path: orchestrator.pub
          - key: tls.crt
            path: tls.crt
          - key: tls.key
            path: tls.key
          - key: control.token
            path: control.token
          - key: metrics.token
            path: metrics.token
          - key: token
            path: token
          secretName: etcslab-keys
---
apiVersion: apps/v1
kind: Deployment
metadata:
  labels:
    app.kubernetes.io/name: etcslab
    etcslab/role: service
  name: etcslab-evc
spec:
  replicas: 1
  selector:
    matchLabels:
      app.kubernetes.io/component: evc
      app.kubernetes.io/name: etcslab
  strategy:
    type: Recreate
  template:
    metadata:
      labels:
        app.kubernetes.io/component: evc
        app.kubernetes.io/name: etcslab
        etcslab/role: service
    spec:
      automountServiceAccountToken: false
      containers:
      - args:
        - serve
        - $(SERVICE)
        - --connect=etcslab-orchestrator:7601
        - --bind=0.0.0.0
        - --advertise=$(POD_IP)
        - --control-port=7603
        - --metrics-port=7602
        - --keys=/keys
        env:
        - name: SERVICE
          valueFrom:
            fieldRef:
              fieldPath: metadata.labels['app.kubernetes.io/component']
        - name: POD_IP
          valueFrom:
            fieldRef:
              fieldPath: status.podIP
        image: etcslab
        livenessProbe:
          failureThreshold: 6
          httpGet:
            path: /healthz
            port: metrics
            scheme: HTTPS
          timeoutSeconds: 5
        name: etcslab
        ports:
        - containerPort: 7602
          name: metrics
          protocol: TCP
        - containerPort: 7603
          name: control
          protocol: TCP
        readinessProbe:
          httpGet:
            path: /readyz
            port: metrics
            scheme: HTTPS
          periodSeconds: 5
          timeoutSeconds: 5
        resources:
          limits:
            cpu: "1"
            memory: 256Mi
          requests:
            cpu: 100m
            memory: 128Mi
        securityContext:
          allowPrivilegeEscalation: false
          capabilities:
            drop:
            - ALL
          readOnlyRootFilesystem: true
        startupProbe:
          failureThreshold: 60
          httpGet:
            path: /healthz
            port: metrics
            scheme: HTTPS
          periodSeconds: 2
          timeoutSeconds: 5
        terminationMessagePolicy: FallbackToLogsOnError
        volumeMounts:
        - mountPath: /keys
          name: keys
          readOnly: true
      enableServiceLinks: false
      securityContext:
        fsGroup: 10001
        fsGroupChangePolicy: OnRootMismatch
        runAsGroup: 10001
        runAsNonRoot: true
        runAsUser: 10001
        seccompProfile:
          type: RuntimeDefault
      serviceAccountName: etcslab
      volumes:
      - name: keys
        secret:
          defaultMode: 288
          items:
          - key: evc.curve
            path: evc.curve
          - key: orchestrator.pub
            path: orchestrator.pub
          - key: tls.crt
            path: tls.crt
          - key: tls.key
            path: tls.key
          - key: control.token
            path: control.token
          - key: metrics.token
            path: metrics.token
          secretName: etcslab-keys
---
apiVersion: apps/v1
kind: Deployment
metadata:
  labels:
    app.kubernetes.io/component: orchestrator
    app.kubernetes.io/name: etcslab
  name: etcslab-orchestrator
spec:
  replicas: 1
  selector:
    matchLabels:
      app.kubernetes.io/component: orchestrator
      app.kubernetes.io/name: etcslab
  strategy:
    type: Recreate
  template:
    metadata:
      labels:
        app.kubernetes.io/component: orchestrator
        app.kubernetes.io/name: etcslab
    spec:
      automountServiceAccountToken: false
      containers:
      - args:
        - serve
        - orchestrator
        - --remote=$(SERVICES)
        - --lab=/lab/lab.yaml
        - --store=/store
        - --bind=0.0.0.0
        - --port=7600
        - --traffic-port=7601
        - --metrics-port=7602
        - --console-port=7690
        - --page-port=7680
        - --keys=/keys
        env:
        - name: SERVICES
          value: balise,dmi,evc,rbc,stm,stm_control,train
        image: etcslab
        livenessProbe:
          failureThreshold: 6
          httpGet:
            path: /healthz
            port: metrics
            scheme: HTTPS
          timeoutSeconds: 5
        name: etcslab
        ports:
        - containerPort: 7600
          name: api
          protocol: TCP
        - containerPort: 7601
          name: traffic
          protocol: TCP
        - containerPort: 7602
          name: metrics
          protocol: TCP
        - containerPort: 7690
          name: console
          protocol: TCP
        readinessProbe:
          httpGet:
            path: /readyz
            port: metrics
            scheme: HTTPS
          periodSeconds: 5
          timeoutSeconds: 5
        resources:
          limits:
            cpu: "2"
            memory: 1Gi
          requests:
            cpu: 500m
            memory: 512Mi
        securityContext:
          allowPrivilegeEscalation: false
          capabilities:
            drop:
            - ALL
          readOnlyRootFilesystem: true
        startupProbe:
          failureThreshold: 60
          httpGet:
            path: /healthz
            port: metrics
            scheme: HTTPS
          periodSeconds: 2
          timeoutSeconds: 5
        terminationMessagePolicy: FallbackToLogsOnError
        volumeMounts:
        - mountPath: /keys
          name: keys
          readOnly: true
        - mountPath: /lab
          name: lab
          readOnly: true
        - mountPath: /store
          name: store
      enableServiceLinks: false
      securityContext:
        fsGroup: 10001
        fsGroupChangePolicy: OnRootMismatch
        runAsGroup: 10001
        runAsNonRoot: true
        runAsUser: 10001
        seccompProfile:
          type: RuntimeDefault
      serviceAccountName: etcslab
      volumes:
      - name: keys
        secret:
          defaultMode: 288
          items:
          - key: ca.crt
            path: ca.crt
          - key: tls.crt
            path: tls.crt
          - key: tls.key
            path: tls.key
          - key: token
            path: token
          - key: control.token
            path: control.token
          - key: metrics.token
            path: metrics.token
          - key: orchestrator.curve
            path: orchestrator.curve
          - key: orchestrator.pub
            path: orchestrator.pub
          - key: balise.pub
            path: balise.pub
          - key: dmi.pub
            path: dmi.pub
          - key: evc.pub
            path: evc.pub
          - key: rbc.pub
            path: rbc.pub
          - key: stm.pub
            path: stm.pub
          - key: stm_control.pub
            path: stm_control.pub
          - key: train.pub
            path: train.pub
          - key: profibus_adapter.pub
            path: profibus_adapter.pub
          - key: test_adaptor.pub
            path: test_adaptor.pub
          secretName: etcslab-keys
      - configMap:
          name: etcslab-lab-cb5c72mmck
        name: lab
      - name: store
        persistentVolumeClaim:
          claimName: etcslab-store
---
apiVersion: apps/v1
kind: Deployment
metadata:
  labels:
    app.kubernetes.io/name: etcslab
    etcslab/role: service
  name: etcslab-rbc
spec:
  replicas: 1
  selector:
    matchLabels:
      app.kubernetes.io/component: rbc
      app.kubernetes.io/name: etcslab
  strategy:
    type: Recreate
  template:
    metadata:
      labels:
        app.kubernetes.io/component: rbc
        app.kubernetes.io/name: etcslab
        etcslab/role: service
    spec:
      automountServiceAccountToken: false
      containers:
      - args:
        - serve
        - $(SERVICE)
        - --connect=etcslab-orchestrator:7601
        - --bind=0.0.0.0
        - --advertise=$(POD_IP)
        - --control-port=7603
        - --metrics-port=7602
        - --keys=/keys
        env:
        - name: SERVICE
          valueFrom:
            fieldRef:
              fieldPath: metadata.labels['app.kubernetes.io/component']
        - name: POD_IP
          valueFrom:
            fieldRef:
              fieldPath: status.podIP
        image: etcslab
        livenessProbe:
          failureThreshold: 6
          httpGet:
            path: /healthz
            port: metrics
            scheme: HTTPS
          timeoutSeconds: 5
        name: etcslab
        ports:
        - containerPort: 7602
          name: metrics
          protocol: TCP
        - containerPort: 7603
          name: control
          protocol: TCP
        readinessProbe:
          httpGet:
            path: /readyz
            port: metrics
            scheme: HTTPS
          periodSeconds: 5
          timeoutSeconds: 5
        resources:
          limits:
            cpu: "1"
            memory: 256Mi
          requests:
            cpu: 100m
            memory: 128Mi
        securityContext:
          allowPrivilegeEscalation: false
          capabilities:
            drop:
            - ALL
          readOnlyRootFilesystem: true
        startupProbe:
          failureThreshold: 60
          httpGet:
            path: /healthz
            port: metrics
            scheme: HTTPS
          periodSeconds: 2
          timeoutSeconds: 5
        terminationMessagePolicy: FallbackToLogsOnError
        volumeMounts:
        - mountPath: /keys
          name: keys
          readOnly: true
      enableServiceLinks: false
      securityContext:
        fsGroup: 10001
        fsGroupChangePolicy: OnRootMismatch
        runAsGroup: 10001
        runAsNonRoot: true
        runAsUser: 10001
        seccompProfile:
          type: RuntimeDefault
      serviceAccountName: etcslab
      volumes:
      - name: keys
        secret:
          defaultMode: 288
          items:
          - key: rbc.curve
            path: rbc.curve
          - key: orchestrator.pub
            path: orchestrator.pub
          - key: tls.crt
            path: tls.crt
          - key: tls.key
            path: tls.key
          - key: control.token
            path: control.token
          - key: metrics.token
            path: metrics.token
          secretName: etcslab-keys
---
apiVersion: apps/v1
kind: Deployment
metadata:
  labels:
    app.kubernetes.io/name: etcslab
    etcslab/role: service
  name: etcslab-stm
spec:
  replicas: 1
  selector:
    matchLabels:
      app.kubernetes.io/component: stm
      app.kubernetes.io/name: etcslab
  strategy:
    type: Recreate
  template:
    metadata:
      labels:
        app.kubernetes.io/component: stm
        app.kubernetes.io/name: etcslab
        etcslab/role: service
    spec:
      automountServiceAccountToken: false
      containers:
      - args:
        - serve
        - $(SERVICE)
        - --connect=etcslab-orchestrator:7601
        - --bind=0.0.0.0
        - --advertise=$(POD_IP)
        - --control-port=7603
        - --metrics-port=7602
        - --keys=/keys
        env:
        - name: SERVICE
          valueFrom:
            fieldRef:
              fieldPath: metadata.labels['app.kubernetes.io/component']
        - name: POD_IP
          valueFrom:
            fieldRef:
              fieldPath: status.podIP
        image: etcslab
        livenessProbe:
          failureThreshold: 6
          httpGet:
            path: /healthz
            port: metrics
            scheme: HTTPS
          timeoutSeconds: 5
        name: etcslab
        ports:
        - containerPort: 7602
          name: metrics
          protocol: TCP
        - containerPort: 7603
          name: control
          protocol: TCP
        readinessProbe:
          httpGet:
            path: /readyz
            port: metrics
            scheme: HTTPS
          periodSeconds: 5
          timeoutSeconds: 5
        resources:
          limits:
            cpu: "1"
            memory: 256Mi
          requests:
            cpu: 100m
            memory: 128Mi
        securityContext:
          allowPrivilegeEscalation: false
          capabilities:
            drop:
            - ALL
          readOnlyRootFilesystem: true
        startupProbe:
          failureThreshold: 60
          httpGet:
            path: /healthz
            port: metrics
            scheme: HTTPS
          periodSeconds: 2
          timeoutSeconds: 5
        terminationMessagePolicy: FallbackToLogsOnError
        volumeMounts:
        - mountPath: /keys
          name: keys
          readOnly: true
      enableServiceLinks: false
      securityContext:
        fsGroup: 10001
        fsGroupChangePolicy: OnRootMismatch
        runAsGroup: 10001
        runAsNonRoot: true
        runAsUser: 10001
        seccompProfile:
          type: RuntimeDefault
      serviceAccountName: etcslab
      volumes:
      - name: keys
        secret:
          defaultMode: 288
          items:
          - key: stm.curve
            path: stm.curve
          - key: orchestrator.pub
            path: orchestrator.pub
          - key: tls.crt
            path: tls.crt
          - key: tls.key
            path: tls.key
          - key: control.token
            path: control.token
          - key: metrics.token
            path: metrics.token
          secretName: etcslab-keys
---
apiVersion: apps/v1
kind: Deployment
metadata:
  labels:
    app.kubernetes.io/name: etcslab
    etcslab/role: service
  name: etcslab-stm-control
spec:
  replicas: 1
  selector:
    matchLabels:
      app.kubernetes.io/component: stm_control
      app.kubernetes.io/name: etcslab
  strategy:
    type: Recreate
  template:
    metadata:
      labels:
        app.kubernetes.io/component: stm_control
        app.kubernetes.io/name: etcslab
        etcslab/role: service
    spec:
      automountServiceAccountToken: false
      containers:
      - args:
        - serve
        - $(SERVICE)
        - --connect=etcslab-orchestrator:7601
        - --bind=0.0.0.0
        - --advertise=$(POD_IP)
        - --control-port=7603
        - --metrics-port=7602
        - --keys=/keys
        env:
        - name: SERVICE
          valueFrom:
            fieldRef:
              fieldPath: metadata.labels['app.kubernetes.io/component']
        - name: POD_IP
          valueFrom:
            fieldRef:
              fieldPath: status.podIP
        image: etcslab
        livenessProbe:
          failureThreshold: 6
          httpGet:
            path: /healthz
            port: metrics
            scheme: HTTPS
          timeoutSeconds: 5
        name: etcslab
        ports:
        - containerPort: 7602
          name: metrics
          protocol: TCP
        - containerPort: 7603
          name: control
          protocol: TCP
        readinessProbe:
          httpGet:
            path: /readyz
            port: metrics
            scheme: HTTPS
          periodSeconds: 5
          timeoutSeconds: 5
        resources:
          limits:
            cpu: "1"
            memory: 256Mi
          requests:
            cpu: 100m
            memory: 128Mi
        securityContext:
          allowPrivilegeEscalation: false
          capabilities:
            drop:
            - ALL
          readOnlyRootFilesystem: true
        startupProbe:
          failureThreshold: 60
          httpGet:
            path: /healthz
            port: metrics
            scheme: HTTPS
          periodSeconds: 2
          timeoutSeconds: 5
        terminationMessagePolicy: FallbackToLogsOnError
        volumeMounts:
        - mountPath: /keys
          name: keys
          readOnly: true
      enableServiceLinks: false
      securityContext:
        fsGroup: 10001
        fsGroupChangePolicy: OnRootMismatch
        runAsGroup: 10001
        runAsNonRoot: true
        runAsUser: 10001
        seccompProfile:
          type: RuntimeDefault
      serviceAccountName: etcslab
      volumes:
      - name: keys
        secret:
          defaultMode: 288
          items:
          - key: stm_control.curve
            path: stm_control.curve
          - key: orchestrator.pub
            path: orchestrator.pub
          - key: tls.crt
            path: tls.crt
          - key: tls.key
            path: tls.key
          - key: control.token
            path: control.token
          - key: metrics.token
            path: metrics.token
          secretName: etcslab-keys
---
apiVersion: apps/v1
kind: Deployment
metadata:
  labels:
    app.kubernetes.io/name: etcslab
    etcslab/role: service
  name: etcslab-train
spec:
  replicas: 1
  selector:
    matchLabels:
      app.kubernetes.io/component: train
      app.kubernetes.io/name: etcslab
  strategy:
    type: Recreate
  template:
    metadata:
      labels:
        app.kubernetes.io/component: train
        app.kubernetes.io/name: etcslab
        etcslab/role: service
    spec:
      automountServiceAccountToken: false
      containers:
      - args:
        - serve
        - $(SERVICE)
        - --connect=etcslab-orchestrator:7601
        - --bind=0.0.0.0
        - --advertise=$(POD_IP)
        - --control-port=7603
        - --metrics-port=7602
        - --keys=/keys
        env:
        - name: SERVICE
          valueFrom:
            fieldRef:
              fieldPath: metadata.labels['app.kubernetes.io/component']
        - name: POD_IP
          valueFrom:
            fieldRef:
              fieldPath: status.podIP
        image: etcslab
        livenessProbe:
          failureThreshold: 6
          httpGet:
            path: /healthz
            port: metrics
            scheme: HTTPS
          timeoutSeconds: 5
        name: etcslab
        ports:
        - containerPort: 7602
          name: metrics
          protocol: TCP
        - containerPort: 7603
          name: control
          protocol: TCP
        readinessProbe:
          httpGet:
            path: /readyz
            port: metrics
            scheme: HTTPS
          periodSeconds: 5
          timeoutSeconds: 5
        resources:
          limits:
            cpu: "1"
            memory: 256Mi
          requests:
            cpu: 100m
            memory: 128Mi
        securityContext:
          allowPrivilegeEscalation: false
          capabilities:
            drop:
            - ALL
          readOnlyRootFilesystem: true
        startupProbe:
          failureThreshold: 60
          httpGet:
            path: /healthz
            port: metrics
            scheme: HTTPS
          periodSeconds: 2
          timeoutSeconds: 5
        terminationMessagePolicy: FallbackToLogsOnError
        volumeMounts:
        - mountPath: /keys
          name: keys
          readOnly: true
      enableServiceLinks: false
      securityContext:
        fsGroup: 10001
        fsGroupChangePolicy: OnRootMismatch
        runAsGroup: 10001
        runAsNonRoot: true
        runAsUser: 10001
        seccompProfile:
          type: RuntimeDefault
      serviceAccountName: etcslab
      volumes:
      - name: keys
        secret:
          defaultMode: 288
          items:
          - key: train.curve
            path: train.curve
          - key: orchestrator.pub
            path: orchestrator.pub
          - key: tls.crt
            path: tls.crt
          - key: tls.key
            path: tls.key
          - key: control.token
            path: control.token
          - key: metrics.token
            path: metrics.token
          secretName: etcslab-keys
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  labels:
    app.kubernetes.io/name: etcslab
  name: etcslab-deny
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: etcslab
  policyTypes:
  - Ingress
  - Egress
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  labels:
    app.kubernetes.io/name: etcslab
  name: etcslab-orchestrator
spec:
  egress:
  - ports:
    - port: 7603
    to:
    - podSelector:
        matchLabels:
          app.kubernetes.io/name: etcslab
          etcslab/role: service
  - ports:
    - port: 7680
    to:
    - podSelector:
        matchLabels:
          app.kubernetes.io/component: dmi
          app.kubernetes.io/name: etcslab
  ingress:
  - from:
    - podSelector:
        matchLabels:
          app.kubernetes.io/name: etcslab
          etcslab/role: service
    ports:
    - port: 7601
  - from:
    - namespaceSelector:
        matchLabels:
          etcslab/clients: "true"
    ports:
    - port: 7600
    - port: 7690
  - from:
    - namespaceSelector:
        matchLabels:
          etcslab/monitoring: "true"
    ports:
    - port: 7602
  podSelector:
    matchLabels:
      app.kubernetes.io/component: orchestrator
      app.kubernetes.io/name: etcslab
  policyTypes:
  - Ingress
  - Egress
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  labels:
    app.kubernetes.io/name: etcslab
  name: etcslab-page
spec:
  ingress:
  - from:
    - namespaceSelector:
        matchLabels:
          etcslab/clients: "true"
    ports:
    - port: 7680
  - from:
    - podSelector:
        matchLabels:
          app.kubernetes.io/component: orchestrator
          app.kubernetes.io/name: etcslab
    ports:
    - port: 7680
  podSelector:
    matchLabels:
      app.kubernetes.io/component: dmi
      app.kubernetes.io/name: etcslab
  policyTypes:
  - Ingress
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  labels:
    app.kubernetes.io/name: etcslab
  name: etcslab-services
spec:
  egress:
  - ports:
    - port: 7601
    to:
    - podSelector:
        matchLabels:
          app.kubernetes.io/component: orchestrator
          app.kubernetes.io/name: etcslab
  - ports:
    - port: 53
      protocol: UDP
    - port: 53
      protocol: TCP
  ingress:
  - from:
    - podSelector:
        matchLabels:
          app.kubernetes.io/component: orchestrator
          app.kubernetes.io/name: etcslab
    ports:
    - port: 7603
  - from:
    - namespaceSelector:
        matchLabels:
          etcslab/monitoring: "true"
    ports:
    - port: 7602
  podSelector:
    matchLabels:
      app.kubernetes.io/name: etcslab
      etcslab/role: service
  policyTypes:
  - Ingress
  - Egress
