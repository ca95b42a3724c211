# Model-written example data: no translator or patient took part. The team is named by role.
# It waits at its committee meeting, and the synthesis has mistakes in it for the committee to find.
# Each step is a method of transadapt.Project, with its arguments.
language: da
steps:
  - add_member: {name: Coordinator, roles: [coordinator, methodologist], native: da}
  - add_member: {name: Forward translator 1, roles: [T1, clinician], native: da, background: informed}
  - add_member: {name: Forward translator 2, roles: [T2], native: da, background: naive}
  - add_member: {name: Back-translator 1, roles: [BT1, linguist], native: en}
  - add_member: {name: Back-translator 2, roles: [BT2], native: en, background: naive}
  - import_file: {version: T1, file: T1.csv}
  - import_file: {version: T2, file: T2.csv}
  - close: {stage: forward}
  - start_meeting: {attendees: [Coordinator, Forward translator 1, Forward translator 2]}
  - add_term: {source: tiredness, target: træthed, note: Everyday tiredness; not exhaustion.}
  - import_file: {version: T12, file: T12.csv}
  - end_meeting: {}
  - close: {stage: synthesis}
  - import_file: {version: BT1, file: BT1.csv}
  - import_file: {version: BT2, file: BT2.csv}
  - close: {stage: back}
