from benchmarks.reconciliation import measure


def test_faults_are_found_and_sound_campaigns_pass():
    rates = measure(campaigns=60, seed=7)
    assert rates["reconciliation_detection_rate"] >= 0.9
    assert rates["reconciliation_false_alarm_rate"] <= 0.05
    assert rates["reconciliation_wrong_group_rate"] <= 0.05
