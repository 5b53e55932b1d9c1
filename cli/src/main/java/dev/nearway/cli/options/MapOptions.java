package dev.nearway.cli.options;

import static dev.nearway.engine.BadInputException.quote;

import dev.nearway.engine.BadInputException;
import dev.nearway.server.api.HttpApi;
import dev.nearway.server.http.AccessRules;
import dev.nearway.server.map.MapServer;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the HTTP API or the live map listens, and whom it admits. */
public final class MapOptions {
    private static final int USUAL_PORT = 8080;
    private static final int HIGHEST_PORT = 65_535;

    @Option(
            names = {"--http-port", "--map-port", "--port"},
            paramLabel = "P",
            description = "The port for HTTP; 0 for any (default: 8080 if it is free; for run, none).")
    private @Nullable Integer port;

    @Option(
            names = "--listen",
            paramLabel = "ADDRESS",
            description = "The address for HTTP (default: ${DEFAULT-VALUE}). Beyond loopback it needs a token,"
                    + " which it takes from " + AccessRules.TOKEN_VARIABLE + " or makes up.")
    private String listen = "127.0.0.1";

    @Option(
            names = "--allow-host",
            paramLabel = "NAME",
            split = ",",
            description = "A further name by which browsers may call this server. It then needs a token too.")
    private List<String> names = new ArrayList<>();

    public boolean hasPort() {
        return port != null;
    }

    /** Starts the server, which shows its page at once and a job later. */
    public MapServer open() throws IOException {
        return open(null);
    }

    /** The same, with the routes of an API. */
    public MapServer open(@Nullable HttpApi api) throws IOException {
        String option = api == null ? "--map-port" : "--http-port";
        if (port != null && (port < 0 || port > HIGHEST_PORT)) {
            throw new BadInputException(option + " must be from 0 to " + HIGHEST_PORT + ", not " + port);
        }
        InetAddress address = address();
        AccessRules access = AccessRules.of(address, names, System.getenv());
        try {
            return port == null
                    ? onUsualPort(address, access, api)
                    : start(new InetSocketAddress(address, port), access, api);
        } catch (IOException problem) {
            String where = listen + (port == null ? "" : ", " + option + " " + port);
            throw new IOException("cannot listen on " + where + ": " + problem.getMessage(), problem);
        }
    }

    private static MapServer onUsualPort(InetAddress address, AccessRules access, @Nullable HttpApi api)
            throws IOException {
        try {
            return start(new InetSocketAddress(address, USUAL_PORT), access, api);
        } catch (BindException taken) {
            return start(new InetSocketAddress(address, 0), access, api);
        }
    }

    private static MapServer start(InetSocketAddress address, AccessRules access, @Nullable HttpApi api)
            throws IOException {
        return api == null
                ? new MapServer(address, access)
                : new MapServer(address, access, api::addTo, api::canAnswer);
    }

    private InetAddress address() {
        try {
            return InetAddress.getByName(listen);
        } catch (UnknownHostException unknown) {
            throw new BadInputException("--listen " + quote(listen) + " is not an address", unknown);
        }
    }
}
