# Vyas and Prakash, Table 4 and Figures 2 to 8. The paper averages five instances.
problem: scheduled
metrics: [rur, sur, transponders, acceptance_250]
repeats: 20
exact_repeats: 2
time_limit: 10s
full: {repeats: 100, exact_repeats: 5, time_limit: 60s}
sweeps:
  - name: load
    traffic: {demands: [250, 500, 1000, 2000]}
    methods: [ta-rsa, tu-rsa, bsrsa-t, bsrsa-ttc, bsrsa-bt, exact]
  - name: omega
    methods: [ta-rsa, "bsrsa-ttc:omega={1,2,4}"]
  - name: holding time
    traffic: {demands: 2000, holding: [2, 4, 6]}
    methods: [ta-rsa, bsrsa-t, bsrsa-ttc, bsrsa-bt]
  - name: no guard
    traffic: {guard: 0}
    methods: [ta-rsa, bsrsa-t, bsrsa-ttc, bsrsa-bt]
