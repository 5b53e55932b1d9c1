# promtool test rules deploy/prometheus/alerts-test.yaml
rule_files:
  - alerts.yaml

tests:
  # A healthy job, with a few bad records, an old restart, and a heap that fills between collections.
  - interval: 1m
    input_series:
      - series: flink_jobmanager_job_runningTime{job_name="Nearway"}
        values: 1000+60000x30
      - series: flink_jobmanager_job_numberOfCompletedCheckpoints{job_name="Nearway"}
        values: 0+60x30
      - series: flink_jobmanager_job_numRestarts{job_name="Nearway"}
        values: 1x30
      - series: flink_taskmanager_job_task_operator_currentInputWatermark{job_name="Nearway", operator_name="publish"}
        values: -2000+60000x30
      - series: flink_taskmanager_job_task_operator_registryDown{job_name="Nearway"}
        values: 0x30
      - series: flink_taskmanager_job_task_operator_cap_vehicles_refused{job_name="Nearway"}
        values: 7x30
      - series: flink_taskmanager_job_task_operator_cap_places_refused{job_name="Nearway"}
        values: 0x30
      - series: flink_taskmanager_job_task_operator_cap_queries_refused{job_name="Nearway"}
        values: 0x30
      - series: flink_taskmanager_job_task_operator_cap_queries_used{job_name="Nearway"}
        values: 0.5x30
      - series: flink_taskmanager_job_task_operator_readLagMillis{job_name="Nearway"}
        values: 200x30
      - series: flink_taskmanager_job_task_operator_lastTickMillis{job_name="Nearway", operator_name="search"}
        values: 100x30
      - series: flink_taskmanager_job_task_operator_vehicles{job_name="Nearway"}
        values: 300x30
      - series: flink_taskmanager_job_task_operator_rejectedRecords{job_name="Nearway"}
        values: 0+6x30
      - series: flink_taskmanager_job_task_operator_lateRecords{job_name="Nearway"}
        values: 0+6x30
      - series: flink_taskmanager_job_task_operator_staleRecords{job_name="Nearway"}
        values: 0+6x30
      - series: flink_taskmanager_job_task_operator_queries{job_name="Nearway", tm_id="a"}
        values: 5x30
      - series: flink_taskmanager_Status_JVM_Memory_Heap_Used{tm_id="a"}
        values: 95 40 95 40 95 40 95 40 95 40 95 40 95 40 95 40 95 40 95 40 95 40 95 40 95 40 95 40 95 40
      - series: flink_taskmanager_Status_JVM_Memory_Heap_Max{tm_id="a"}
        values: 100x30
    promql_expr_test:
      - expr: count_over_time(ALERTS[25m])
        eval_time: 29m
        exp_samples: []

  # Everything is wrong.
  - interval: 1m
    input_series:
      - series: flink_jobmanager_job_runningTime{job_name="Nearway"}
        values: 0x30
      - series: flink_jobmanager_job_numberOfCompletedCheckpoints{job_name="Nearway"}
        values: 5x30
      - series: flink_jobmanager_job_numRestarts{job_name="Nearway"}
        values: 0+1x30
      - series: flink_taskmanager_job_task_operator_currentInputWatermark{job_name="Nearway", operator_name="publish"}
        values: 0x30
      - series: flink_taskmanager_job_task_operator_registryDown{job_name="Nearway"}
        values: 1x30
      - series: flink_taskmanager_job_task_operator_cap_vehicles_refused{job_name="Nearway"}
        values: 0x30
      - series: flink_taskmanager_job_task_operator_cap_places_refused{job_name="Nearway"}
        values: 0x30
      - series: flink_taskmanager_job_task_operator_cap_queries_refused{job_name="Nearway"}
        values: 0+1x30
      - series: flink_taskmanager_job_task_operator_cap_queries_used{job_name="Nearway"}
        values: 0.9x30
      - series: flink_taskmanager_job_task_operator_readLagMillis{job_name="Nearway"}
        values: 60000x30
      - series: flink_taskmanager_job_task_operator_lastTickMillis{job_name="Nearway", operator_name="search"}
        values: 900x30
      - series: flink_taskmanager_job_task_operator_vehicles{job_name="Nearway"}
        values: 300 0x29
      - series: flink_taskmanager_job_task_operator_rejectedRecords{job_name="Nearway"}
        values: 0+600x30
      - series: flink_taskmanager_job_task_operator_lateRecords{job_name="Nearway"}
        values: 0+600x30
      - series: flink_taskmanager_job_task_operator_staleRecords{job_name="Nearway"}
        values: 0+600x30
      - series: flink_taskmanager_job_task_operator_queries{job_name="Nearway", tm_id="a"}
        values: 5x30
      - series: flink_taskmanager_Status_JVM_Memory_Heap_Used{tm_id="a"}
        values: 95x30
      - series: flink_taskmanager_Status_JVM_Memory_Heap_Max{tm_id="a"}
        values: 100x30
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 29m
        exp_samples:
          - {labels: '{alertname="NearwayNotRunning"}', value: 1}
          - {labels: '{alertname="NearwayNoCheckpoints"}', value: 1}
          - {labels: '{alertname="NearwayAnswersStale"}', value: 1}
          - {labels: '{alertname="NearwayRegistryDown"}', value: 1}
          - {labels: '{alertname="NearwayCapReached"}', value: 1}
          - {labels: '{alertname="NearwayCapNear"}', value: 1}
          - {labels: '{alertname="NearwayReadingBehind"}', value: 1}
          - {labels: '{alertname="NearwayRestarting"}', value: 1}
          - {labels: '{alertname="NearwaySlowTicks"}', value: 1}
          - {labels: '{alertname="NearwayNoVehicles"}', value: 1}
          - {labels: '{alertname="NearwayRejecting"}', value: 1}
          - {labels: '{alertname="NearwayLateRecords"}', value: 1}
          - {labels: '{alertname="NearwayStalePositions"}', value: 1}
          - {labels: '{alertname="NearwayHeapFull"}', value: 1}
