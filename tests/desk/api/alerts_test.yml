# For `promtool test rules`, which `.ci/check-alerts` runs.
rule_files: [../../../deploy/alerts.yml]
evaluation_interval: 10m
tests:
  - name: a healthy night raises nothing
    interval: 10m
    input_series:
      - {series: 'up{job="claim-intake"}', values: 1x200}
      - {series: claim_intake_last_batch_timestamp_seconds, values: 0x200}
      - {series: 'claim_intake_queue_claims{queue="processing"}', values: 500x200}
      - {series: 'claim_intake_intakes_total{status="done"}', values: 0+9x200}
      - {series: 'claim_intake_intakes_total{status="failed"}', values: 0x200}
      - {series: claim_intake_webhook_oldest_seconds, values: 5x200}
    promql_expr_test:
      - {expr: ALERTS, eval_time: 30h, exp_samples: []}
  - name: each fault raises its alert
    interval: 10m
    input_series:
      - {series: 'up{job="claim-intake"}', values: 0x200}
      - {series: claim_intake_last_batch_timestamp_seconds, values: 60x200}
      - {series: 'claim_intake_queue_claims{queue="processing"}', values: 500x200}
      - {series: 'claim_intake_queue_claims{queue="failed"}', values: 1x200}
      - {series: 'claim_intake_intakes_total{status="done"}', values: 7x200}
      - {series: 'claim_intake_deadlines{state="missed"}', values: 1x200}
      - {series: claim_intake_webhook_oldest_seconds, values: 0+600x200}
      - {series: claim_intake_erasures_unfinished, values: 1x200}
    promql_expr_test:
      - expr: count(ALERTS{alertstate="firing"})
        eval_time: 30h
        exp_samples: [{labels: "{}", value: 7}]
