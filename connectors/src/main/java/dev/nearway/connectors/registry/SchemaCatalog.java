package dev.nearway.connectors.registry;

import it.unimi.dsi.fastutil.ints.IntSet;
import java.io.IOException;
import java.util.Optional;

/**
 * What a reader asks of a registry. An {@link IOException} never means that the registry lacks a schema, only that it
 * has not said: it is down, or refuses the credentials, or is no registry. Its {@code toString} names it in messages.
 */
public interface SchemaCatalog {
    /**
     * Empty if the registry says that it has no such schema.
     *
     * @throws BadInputException if it has one that is too large, or whose references are gone
     */
    Optional<RegisteredSchema> find(int id) throws IOException;

    /** The ids of all its schemas, or nothing if this registry does not list them. */
    Optional<IntSet> listIds() throws IOException;
}
