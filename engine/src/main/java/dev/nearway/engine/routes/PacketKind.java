package dev.nearway.engine.routes;

/** What the route cache holds, in the order in which it gives things up: each kind can be derived from the next. */
public enum PacketKind {
    SEGMENTS("segments"),
    SPLIT_TABLES("splitTables"),
    JUNCTIONS("junctions");

    private final String label;

    PacketKind(String label) {
        this.label = label;
    }

    /** As metrics spell it. */
    public String label() {
        return label;
    }
}
