package dev.nearway.benchmarks.ticks;

import dev.nearway.engine.search.Neighbors;
import java.util.Map;
import java.util.stream.Collectors;
import org.jgrapht.Graph;
import org.jgrapht.alg.matching.blossom.v5.KolmogorovWeightedMatching;
import org.jgrapht.alg.matching.blossom.v5.ObjectiveSense;
import org.jgrapht.graph.DefaultUndirectedWeightedGraph;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.util.SupplierUtil;

/** A best assignment by JGraphT's Blossom V. */
final class LibraryAssignment {
    /** Units, more than any chain of changes that serves one more query costs in a city. The workload checks the outcome. */
    private static final long WORTH_OF_SERVING = 100_000_000;

    private LibraryAssignment() {}

    /** By query. No id may be another's, or a number: the library names vertices of its own. */
    static Map<String, String> of(Map<String, Neighbors> candidates) {
        Graph<String, DefaultWeightedEdge> graph =
                new DefaultUndirectedWeightedGraph<>(SupplierUtil.createStringSupplier(), DefaultWeightedEdge::new);
        candidates.forEach((query, listed) -> {
            graph.addVertex(query);
            for (int rank = 0; rank < listed.size(); rank++) {
                graph.addVertex(listed.id(rank));
                graph.setEdgeWeight(
                        graph.addEdge(query, listed.id(rank)), (double) (WORTH_OF_SERVING - listed.cost(rank)));
            }
        });
        return new KolmogorovWeightedMatching<>(graph, ObjectiveSense.MAXIMIZE)
                .getMatching().getEdges().stream()
                        .collect(Collectors.toMap(graph::getEdgeSource, graph::getEdgeTarget));
    }
}
