from support import run_json


def test_the_replay_gives_the_published_differences_and_findings(thai):
    changes = run_json("-C", thai, "diff", "PF", "FINAL")["changes"]
    assert [change["key"] for change in changes] == ["instructions", "q6", "q7", "q8"]
    found = run_json("-C", thai, "audit")["findings"]
    assert [(f["version"], f["key"]) for f in found if f["code"] == "unexplained-change"] == [
        ("FINAL", "instructions")
    ]
