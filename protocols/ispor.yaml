# The task force asks for at least one back-translation, and for five to eight people at debriefing.
id: ispor
title: ISPOR principles of good practice (Wild et al. 2005)
citation: Wild, Grove, Martin, Eremenco, McElroy, Verjee-Lorenz and Erikson, Value Health 2005;8(2):94-104
stages:
  - {id: preparation, kind: preparation}
  - {id: forward, kind: forward, versions: [T1, T2]}
  - {id: reconciliation, kind: synthesis, versions: [T12]}
  - {id: back, kind: back, versions: [BT1]}
  - {id: review, kind: review, versions: [PF]}
  - {id: harmonisation, kind: review, versions: [HARMONISED], judge: false}
  - {id: debriefing, kind: pretest, versions: [TESTED], participants: 5}
  - {id: proofreading, kind: review, versions: [FINAL], judge: false}
  - {id: sign-off, kind: signoff}
