package dev.nearway.connectors.wire;

import java.util.List;

/** A line of each type and shape, as it is written. */
final class Samples {
    static final List<String> LINES = """
            {"type":"position","time":1767225600000,"id":"taxi-7","at":{"lon":-8.61,"lat":41.14,"heading":90.0},"tags":["free","xl"]}
            {"type":"position","id":"táxi 🚕","at":{"edge":"e7","fraction":0.0000001},"directed":true}
            {"type":"place","id":"hospital-1","at":{"vertex":"n3"},"tags":["hospital"]}
            {"type":"weight","time":1767225600400,"edge":"e7","cost":42.5}
            {"type":"weight","from":"a","to":"b","closed":true,"expires":1767225660000}
            {"type":"query","id":"pickup-1","target":"VEHICLES","at":{"edge":"e9","fraction":0.5},"k":3,"direction":"TO_QUERY","allOf":["free"]}
            {"type":"query","id":"r1","target":"PLACES","via":[{"vertex":"a"},{"x":1.0,"y":2.0}],"radius":20000000.0,"ordered":false}
            {"type":"query","time":1767225609000,"id":"pickup-1","removed":true}
            {"type":"result","query":"pickup-1","time":1767225601000,"sequence":2,"neighbors":[{"id":"taxi-7","cost":31.25},{"id":"taxi-2","cost":40.0,"path":["e1"]}]}
            {"type":"result","query":"pickup-1","time":0,"sequence":1,"neighbors":[],"truncated":true}
            {"type":"result","query":"pickup-1","time":1767225609000,"removed":true}
            {"type":"split","query":"pickup-1","time":1767225601000,"sequence":2,"kind":"ESP","entered":["taxi-7"],"left":[],"neighbors":["taxi-7","taxi-2"]}
            {"type":"route","query":"r1","time":1767225601000,"sequence":1,"splits":[{"leg":0,"fraction":0.0,"cost":0.0,"kind":"START","entered":["a"],"left":[],"neighbors":["a"]},{"leg":1,"fraction":0.5,"cost":null,"kind":"ESP","entered":[],"left":["a"],"neighbors":[]}],"offRoute":true}
            {"type":"route","query":"r1","time":1767225609000,"removed":true}
            {"type":"query","id":"ride-1","target":"VEHICLES","vehicle":"v","k":3,"pool":"porto","priority":-5.0,"switchCost":60.0}
            {"type":"query","id":"mine","target":"VEHICLES","k":1,"over":{"anyOf":["district"]},"of":"ambulance-4"}
            {"type":"assignment","query":"ride-1","time":1767225601000,"sequence":1,"neighbor":{"id":"taxi-7","cost":31.25}}
            {"type":"assignment","query":"ride-1","time":1767225602000,"sequence":2,"neighbor":null}
            {"type":"coverage","query":"cover","time":1767225601000,"sequence":4,"places":310,"gaps":["d17","d9"],"opened":["d9"],"closed":[]}
            {"type":"rejected","reason":"edge \\"e99\\" is not in the network","source":"events.jsonl:12","input":"…"}
            """.lines().toList();

    private Samples() {}
}
