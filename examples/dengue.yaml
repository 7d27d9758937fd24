# A host–vector model as a paper of today would set it. The model and its values are made up.
title: Dengue between people and mosquitoes
model:
  equations: |
    \begin{align}
      \frac{dS_h}{dt} &= \Lambda_h - \lambda_h S_h - \mu_h S_h, \label{eq:hosts} \\
      \frac{dI_h}{dt} &= \lambda_h S_h - \left(\gamma + \delta + \mu_h\right) I_h, \\
      \frac{dR_h}{dt} &= \gamma I_h - \mu_h R_h, \\
      \frac{dS_v}{dt} &= \Lambda_v - \lambda_v S_v - \mu_v S_v, \\
      \frac{dI_v}{dt} &= \lambda_v S_v - \mu_v I_v,
    \end{align}
    \lambda_h = \frac{b \beta_{vh} I_v}{N_h}, \quad \lambda_v = \frac{b \beta_{hv} I_h}{N_h},
    N_h = S_h + I_h + R_h.
  infections:
    I_h: \lambda_h S_h
    I_v: \lambda_v S_v
parameters:
  \Lambda_h: 4
  \Lambda_v: 15000
  \mu_h: 4 \times 10^{-5}
  \mu_v: 1/14
  \beta_{vh}: 0.3
  \beta_{hv}: 0.25
  b: 0.5
  \gamma: 1/7
  \delta: 0.001
claims:
  - where: Theorem 1
    quantity: r0
    symbolic: true
    printed: \sqrt{\frac{b^2 \beta_{vh} \beta_{hv} \Lambda_v \mu_h}{\Lambda_h \mu_v^2 (\gamma + \delta + \mu_h)}}
  - { where: Section 4, quantity: r0, printed: 1.9573 }
  - { where: Section 4, quantity: threshold, of: b, at: disease-free, printed: 0.2555 }
  - where: Table 2
    quantity: sensitivity
    table: |
      \begin{tabular}{lr} \toprule
        Parameter & Sensitivity \\ \midrule
        $b$ & $+1$ \\
        $\mu_v$ & $-1$ \\
        $\beta_{vh}$ & $+0.5$ \\
        $\beta_{hv}$ & $+0.5$ \\
        $\Lambda_v$ & $+0.5$ \\
        $\Lambda_h$ & $-0.5$ \\
        $\mu_h$ & $+0.4999$ \\
        $\gamma$ & $-0.4964$ \\
        $\delta$ & $-0.0035$ \\ \bottomrule
      \end{tabular}
