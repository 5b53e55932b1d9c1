# For a job whose name starts with Nearway or nearway, with the default --tick and --clock.
groups:
  - name: nearway
    rules:
      - alert: NearwayNotRunning
        expr: absent(flink_jobmanager_job_runningTime{job_name=~"[Nn]earway.*"} > 0)
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: The job is not running. Read its last exception in Flink's web UI, and resume it from its newest checkpoint.

      - alert: NearwayNoCheckpoints
        expr: increase(flink_jobmanager_job_numberOfCompletedCheckpoints{job_name=~"[Nn]earway.*"}[6m]) == 0
        labels: {severity: critical}
        annotations:
          summary: No output is being committed, and Kafka aborts it after 15 minutes. Check the brokers and the checkpoints' storage.

      - alert: NearwayAnswersStale
        expr: >-
          time() - min by (job_name)
          (flink_taskmanager_job_task_operator_currentInputWatermark{job_name=~"[Nn]earway.*", operator_name="publish"})
          / 1000 > 30
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: Answers are over 30 s behind the clock. Check that Kafka answers, and raise the parallelism if an operator is busy.

      - alert: NearwayRegistryDown
        expr: max by (job_name) (flink_taskmanager_job_task_operator_registryDown{job_name=~"[Nn]earway.*"}) > 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: The job waits for the schema registry. Bring the registry back, or mend the job's credentials for it.

      - alert: NearwayCapReached
        expr: >-
          sum by (job_name) (
            rate(flink_taskmanager_job_task_operator_cap_vehicles_refused{job_name=~"[Nn]earway.*"}[5m])
            + rate(flink_taskmanager_job_task_operator_cap_places_refused{job_name=~"[Nn]earway.*"}[5m])
            + rate(flink_taskmanager_job_task_operator_cap_queries_refused{job_name=~"[Nn]earway.*"}[5m])
          ) > 0
        labels: {severity: critical}
        annotations:
          summary: New vehicles, places or queries are being refused. Raise the cap that the topic rejected names, or stop their flood.

      - alert: NearwayCapNear
        expr: >-
          max by (job_name) ({__name__=~"flink_taskmanager_job_task_operator_cap_.*_used", job_name=~"[Nn]earway.*"}) > 0.8
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: A cap is over 80% used. Raise --max-vehicles, --max-places or --max-queries, and the heap with it.

      - alert: NearwayReadingBehind
        expr: max by (job_name) (flink_taskmanager_job_task_operator_readLagMillis{job_name=~"[Nn]earway.*"}) > 10000
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: Reading is over 10 s behind. Raise the parallelism if pendingRecords grows, and otherwise check the brokers.

      - alert: NearwayRestarting
        expr: increase(flink_jobmanager_job_numRestarts{job_name=~"[Nn]earway.*"}[15m]) > 3
        labels: {severity: warning}
        annotations:
          summary: The job keeps going back to its last checkpoint. Read the exceptions in Flink's web UI.

      - alert: NearwaySlowTicks
        expr: >-
          max by (job_name, operator_name)
          (avg_over_time(flink_taskmanager_job_task_operator_lastTickMillis{job_name=~"[Nn]earway.*"}[5m])) > 700
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: '{{ $labels.operator_name }} needs most of each tick. Raise the parallelism or --tick before it falls behind.'

      - alert: NearwayNoVehicles
        expr: >-
          max by (job_name) (flink_taskmanager_job_task_operator_vehicles{job_name=~"[Nn]earway.*"}) == 0
          and max by (job_name) (max_over_time(flink_taskmanager_job_task_operator_vehicles{job_name=~"[Nn]earway.*"}[6h])) > 0
        for: 2m
        labels: {severity: warning}
        annotations:
          summary: Every vehicle has left the map. Check the producers of positions, their clocks, and the topic rejected.

      - alert: NearwayRejecting
        expr: sum by (job_name) (rate(flink_taskmanager_job_task_operator_rejectedRecords{job_name=~"[Nn]earway.*"}[5m])) > 1
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: More than a record a second cannot be used. Read the reasons with nearway tail rejected, and mend their producer.

      - alert: NearwayLateRecords
        expr: sum by (job_name) (rate(flink_taskmanager_job_task_operator_lateRecords{job_name=~"[Nn]earway.*"}[5m])) > 1
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: More than a record a second misses its tick. Check the producers' clocks and delays, or raise --lateness.

      - alert: NearwayStalePositions
        expr: sum by (job_name) (rate(flink_taskmanager_job_task_operator_staleRecords{job_name=~"[Nn]earway.*"}[5m])) > 1
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: More than a position a second is older than --vehicle-ttl on arrival. Check the clocks and delays of their producers.

      - alert: NearwayHeapFull
        expr: >-
          min_over_time(flink_taskmanager_Status_JVM_Memory_Heap_Used[10m]) / flink_taskmanager_Status_JVM_Memory_Heap_Max > 0.85
          and on (tm_id) flink_taskmanager_job_task_operator_queries{job_name=~"[Nn]earway.*"}
        labels: {severity: warning}
        annotations:
          summary: The heap of {{ $labels.tm_id }} stays over 85% full. Give the TaskManagers more memory, or lower --index-memory.
