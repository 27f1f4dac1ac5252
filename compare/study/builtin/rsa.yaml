# The field's baselines beside the optimum. The problem has no paper to rerun.
problem: rsa
networks: [nsfnet, euro28]
repeats: 20
exact_repeats: 2
time_limit: 5s
full: {repeats: 200, exact_repeats: 20, time_limit: 60s}
sweeps:
  - name: demands
    traffic: {demands: [50, 100, 200]}
    metrics: [slots_used]
  - name: candidates
    networks: [nsfnet]
    traffic: {path_order: [km, hops], k: [1, 3, 5]}
    metrics: [slots_used]
  - name: blocking
    networks: [nsfnet]
    traffic: {objective: bandwidth, slots: 80, demands: [100, 150, 200]}
    metrics: [bandwidth_blocking]
