package dev.nearway.jobs.input;

import dev.nearway.connectors.updates.Update;
import dev.nearway.jobs.codecs.RecordCodec;
import org.apache.avro.specific.SpecificRecord;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.metrics.Counter;
import org.apache.flink.streaming.api.functions.ProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;

/** Parts the rejected records from the usable ones, since a source has only one output. */
public final class Triage extends ProcessFunction<Intake, Update> {
    public static final OutputTag<SpecificRecord> REJECTED = new OutputTag<>("rejected", RecordCodec.TYPE);

    private static final long serialVersionUID = 1L;

    private transient Counter rejectedRecords;

    @Override
    public void open(OpenContext context) {
        rejectedRecords = getRuntimeContext().getMetricGroup().counter("rejectedRecords");
    }

    @Override
    public void processElement(Intake intake, Context context, Collector<Update> out) {
        if (intake.update() != null) {
            out.collect(intake.update());
        } else {
            rejectedRecords.inc();
            context.output(REJECTED, intake.rejected());
        }
    }
}
