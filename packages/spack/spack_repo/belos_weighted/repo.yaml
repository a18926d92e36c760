repo:
  namespace: belos_weighted
  api: v2.0
