id: beaton
title: Beaton et al. 2000
citation: Beaton, Bombardier, Guillemin and Ferraz, Spine 2000;25(24):3186-91
stages:
  - {id: forward, kind: forward, versions: [T1, T2]}
  - {id: synthesis, kind: synthesis, versions: [T12]}
  - {id: back, kind: back, versions: [BT1, BT2]}
  - {id: committee, kind: review, versions: [PF]}
  - {id: pretest, kind: pretest, versions: [FINAL], participants: 30}
  - {id: appraisal, kind: signoff}
