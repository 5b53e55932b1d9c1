package dev.nearway.jobs.codecs;

import dev.nearway.engine.BadInputException;
import java.io.IOException;
import java.io.Serializable;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.apache.flink.runtime.execution.SuppressRestartsException;

/**
 * Writes and reads one type. A checkpoint records the codec's name, so a codec of state has a public constructor
 * without arguments, and is listed in {@link StoredNames} if it moves.
 */
public interface Codec<T> extends Serializable {
    /** The format that all codecs write. A change to any that reaches state raises it. */
    int VERSION = 5;

    /** Refuses state that a later release wrote, and ends the job: no restart would read it. */
    static void checkReadable(int version) {
        if (version > VERSION) {
            throw new SuppressRestartsException(new BadInputException("the saved state has format version " + version
                    + ", from a newer Nearway: upgrade, or start with new state"));
        }
    }

    void write(T value, DataOutputView out) throws IOException;

    /** Reads what was written in the given format version. */
    T read(DataInputView in, int version) throws IOException;

    /** Whether it writes a key of state. Flink cannot migrate keys, so theirs is one format in all versions. */
    default boolean isForKeys() {
        return false;
    }

    /** Must be overridden for a mutable type. */
    default T copy(T value) {
        return value;
    }
}
