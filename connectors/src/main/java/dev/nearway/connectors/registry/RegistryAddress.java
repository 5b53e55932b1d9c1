package dev.nearway.connectors.registry;

import dev.nearway.engine.BadInputException;
import java.io.Serializable;
import java.net.URI;
import java.net.URISyntaxException;

/** The URL of a schema registry. It holds no credentials, since it is shown in messages and logs. */
public record RegistryAddress(String url) implements Serializable {
    private static final int HIGHEST_PORT = 65_535;

    public RegistryAddress {
        // None of these messages repeats the URL, in which a password may stand anywhere.
        if (url.contains("@")) {
            throw new BadInputException("the schema registry's URL must not hold credentials, which every process"
                    + " list would show: put basic.auth.user.info=USER:PASSWORD in the file of --kafka-config");
        }
        if (!isPlainWebAddress(url)) {
            throw new BadInputException("the schema registry's URL must be one http://HOST[:PORT][/PATH] or https://…");
        }
        url = url.replaceFirst("/+$", "");
    }

    private static boolean isPlainWebAddress(String url) {
        try {
            // URI takes a host with an underscore for no host, but Compose gives its services such names.
            URI uri = new URI(url.replace('_', '-'));
            return url.matches("(?i)https?://[^?#,]+") && uri.getHost() != null && uri.getPort() <= HIGHEST_PORT;
        } catch (URISyntaxException malformed) {
            return false;
        }
    }

    @Override
    public String toString() {
        return url;
    }
}
