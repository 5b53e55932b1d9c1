package dev.nearway.cli.map;

import dev.nearway.engine.BadInputException;
import dev.nearway.engine.network.Network;
import dev.nearway.schemas.Query;
import dev.nearway.schemas.Rejected;
import dev.nearway.schemas.Result;
import dev.nearway.schemas.Route;
import dev.nearway.schemas.Split;
import java.util.List;
import java.util.Optional;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** One open connection of a browser, with its one query and the newest reply to that. */
final class Page {
    private final String id;
    private final Network network;

    /** Its own, which a busy job's would drown in the scene's feed. */
    private final SplitFeed splits = new SplitFeed();

    private int serial = -1;
    private @Nullable Query query;
    private @Nullable Reply news;

    Page(String id, Network network) {
        this.id = id;
        this.network = network;
    }

    String id() {
        return id;
    }

    synchronized int serial() {
        return serial;
    }

    synchronized Optional<Query> query() {
        return Optional.ofNullable(query);
    }

    synchronized void ask(int newSerial, @Nullable Query newQuery) {
        serial = newSerial;
        query = newQuery;
        news = null;
    }

    synchronized void hear(SpecificRecord record) {
        if (query == null) {
            return;
        }
        String own = query.getId();
        if (record instanceof Result result && result.getQuery().equals(own) && !result.getRemoved()) {
            news = Reply.of(serial, result, network);
        } else if (record instanceof Route route && route.getQuery().equals(own) && !route.getRemoved()) {
            news = Reply.of(serial, route, network);
        } else if (record instanceof Split split && split.getQuery().equals(own)) {
            splits.add(split, null, Scene.UNSEEN);
        } else if (record instanceof Rejected rejected && rejected.getInput().contains(BadInputException.quote(own))) {
            news = new Reply.Refused(serial, rejected.getReason());
        }
    }

    /** The newest reply, if the browser has not had it. */
    synchronized @Nullable Reply takeReply() {
        Reply reply = news;
        news = null;
        return reply;
    }

    List<SplitFeed.Event> takeSplits() {
        return splits.drain();
    }
}
