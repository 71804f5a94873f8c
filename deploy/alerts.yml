# Prometheus rules for /metrics. See docs/monitoring.md.
groups:
  - name: claim-intake
    rules:
      - alert: ClaimIntakeDown
        expr: up{job="claim-intake"} == 0
        for: 5m
        annotations:
          summary: The server does not answer, or refuses the token.
      - alert: ClaimIntakeBatchMissed
        expr: time() - max(claim_intake_last_batch_timestamp_seconds > 0) > 26 * 3600
        annotations:
          summary: No batch has ended for over 26 hours.
      - alert: ClaimIntakeStuck
        expr: >-
          max(claim_intake_queue_claims{queue="processing"}) > 0
          unless max(sum without (status) (increase(claim_intake_intakes_total[30m]))) > 0
        for: 30m
        annotations:
          summary: Claims wait to be read, and none has been finished for half an hour.
      - alert: ClaimIntakeFailedClaims
        expr: max(claim_intake_queue_claims{queue="failed"}) > 0
        for: 1h
        annotations:
          summary: Claims have no result. The desk shows why.
      - alert: ClaimIntakeDeadlineMissed
        expr: max(claim_intake_deadlines{state="missed"}) > 0
        annotations:
          summary: Open claims are past a deadline of their rulebook.
      - alert: ClaimIntakeWebhookBehind
        expr: max(claim_intake_webhook_oldest_seconds) > 3600
        annotations:
          summary: A webhook has waited for over an hour.
      - alert: ClaimIntakeErasureUnfinished
        expr: max(claim_intake_erasures_unfinished) > 0
        for: 26h
        annotations:
          summary: An erased claim may still be in the database's free pages.
