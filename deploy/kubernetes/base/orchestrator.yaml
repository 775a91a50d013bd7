apiVersion: apps/v1
kind: Deployment
metadata: {name: etcslab-orchestrator, labels: {app.kubernetes.io/component: orchestrator}}
spec:
  selector: {matchLabels: {app.kubernetes.io/component: orchestrator}}
  template:
    metadata: {labels: {app.kubernetes.io/component: orchestrator}}
    spec:
      containers:
        - name: etcslab
          args:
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
            # The console shows the page that the dmi pod has on this port.
            - --page-port=7680
            - --keys=/keys
          env:
            - {name: SERVICES, value: "balise,dmi,evc,rbc,stm,stm_control,train,profibus_adapter,test_adaptor"}
          ports:
            - {name: api, containerPort: 7600, protocol: TCP}
            - {name: traffic, containerPort: 7601, protocol: TCP}
            - {name: metrics, containerPort: 7602, protocol: TCP}
            - {name: console, containerPort: 7690, protocol: TCP}
          resources:
            requests: {cpu: 500m, memory: 512Mi}
            limits: {cpu: "2", memory: 1Gi}
          volumeMounts:
            - {name: lab, mountPath: /lab, readOnly: true}
            - {name: store, mountPath: /store}
      volumes:
        - name: lab
          configMap: {name: etcslab-lab}
        - name: store
          persistentVolumeClaim: {claimName: etcslab-store}
        - name: keys
          secret:
            items:
              - {key: ca.crt, path: ca.crt}
              - {key: tls.crt, path: tls.crt}
              - {key: tls.key, path: tls.key}
              - {key: token, path: token}
              - {key: control.token, path: control.token}
              - {key: metrics.token, path: metrics.token}
              - {key: orchestrator.curve, path: orchestrator.curve}
              - {key: orchestrator.pub, path: orchestrator.pub}
              - {key: balise.pub, path: balise.pub}
              - {key: dmi.pub, path: dmi.pub}
              - {key: evc.pub, path: evc.pub}
              - {key: rbc.pub, path: rbc.pub}
              - {key: stm.pub, path: stm.pub}
              - {key: stm_control.pub, path: stm_control.pub}
              - {key: train.pub, path: train.pub}
              - {key: profibus_adapter.pub, path: profibus_adapter.pub}
              - {key: test_adaptor.pub, path: test_adaptor.pub}
---
apiVersion: v1
kind: Service
metadata: {name: etcslab-orchestrator}
spec:
  selector: {app.kubernetes.io/component: orchestrator}
  ports:
    - {name: api, port: 7600, targetPort: api, protocol: TCP}
    - {name: traffic, port: 7601, targetPort: traffic, protocol: TCP}
    - {name: metrics, port: 7602, targetPort: metrics, protocol: TCP}
    - {name: console, port: 7690, targetPort: console, protocol: TCP}
---
apiVersion: v1
kind: PersistentVolumeClaim
metadata: {name: etcslab-store}
spec:
  accessModes: [ReadWriteOnce]
  resources: {requests: {storage: 20Gi}}
