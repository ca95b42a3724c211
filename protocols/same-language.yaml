# For another country with the same language. With no forward stage, PF starts as the source.
id: same-language
title: Same language, other country (Wild et al. 2009)
citation: Wild, Eremenco, Mear and others, Value Health 2009;12(4):430-40
stages:
  - {id: committee, kind: review, versions: [PF]}
  - {id: pretest, kind: pretest, versions: [FINAL], participants: 5}
  - {id: appraisal, kind: signoff}
