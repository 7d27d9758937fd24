title: Predators and prey that breed once a year
model:
  equations: |
    x_{n+1} = r x_n (1 - x_n) - b x_n y_n
    y_{n+1} = d x_n y_n
parameters: { r: 2.5, b: 1, d: 3 }
initial: { x: 0.4, y: 0.2 }
claims:
  - where: iterates
    quantity: state
    table: |
      n   x_n     y_n
      1   0.5200  0.2400
      2   0.4992  0.3744
      3   0.4381  0.5607
  - { where: coexistence, quantity: equilibrium, printed: { x: "0.3333", y: "0.6667" } }
  - { where: coexistence, quantity: eigenvalues, at: [0.33, 0.67], printed: 0.5833 ± 0.7022i }
  - { where: coexistence, quantity: type, at: [0.33, 0.67], printed: stable spiral }
  - where: Jacobian
    quantity: jacobian
    symbolic: true
    printed: [["r (1 - 2 x) - b y", "-b x"], ["d y", "d x"]]
  - { where: Neimark–Sacker, quantity: threshold, of: r, at: [0.33, 0.67], printed: "3.000" }
  - where: flip
    quantity: threshold
    of: r
    parameters: { d: 1.2 }
    at: [0.6, 0]
    printed: "3.000"
