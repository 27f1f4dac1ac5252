problem: multicast
methods: [spt-ff, "wdfmra:beta={0,0.6}", exact]
repeats: 2
sweeps:
  - name: drawn
    networks: [ring4]
    traffic: {slots: 6, targets: 2, width: 2-3, routing: candidates, demands: [6, 9]}
  - name: from a file
    instances: [instances/multicast.json]
