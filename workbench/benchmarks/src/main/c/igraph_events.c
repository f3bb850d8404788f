/* Prints the events per second of igraph_sir on an edge list. Arguments: file, tau, gamma, seconds. */
#include <igraph.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + 1e-9 * time.tv_nsec;
}

int main(int count, char **arguments) {
    FILE *file = count == 5 ? fopen(arguments[1], "r") : NULL;
    if (file == NULL) {
        fputs("usage: igraph_events FILE TAU GAMMA SECONDS\n", stderr);
        return 2;
    }
    igraph_t graph;
    igraph_read_graph_edgelist(&graph, file, 0, IGRAPH_UNDIRECTED);
    igraph_rng_seed(igraph_rng_default(), 1);
    double events = 0;
    double began = now();
    while (now() - began < atof(arguments[4])) {
        igraph_vector_ptr_t runs;
        igraph_vector_ptr_init(&runs, 0);
        /* Each call checks the graph first, so many runs share one. */
        igraph_sir(&graph, atof(arguments[2]), atof(arguments[3]), 200, &runs);
        for (igraph_integer_t r = 0; r < igraph_vector_ptr_size(&runs); r++) {
            igraph_sir_t *run = VECTOR(runs)[r];
            events += igraph_vector_size(&run->times) - 1;
            igraph_sir_destroy(run);
            igraph_free(run);
        }
        igraph_vector_ptr_destroy(&runs);
    }
    printf("%.0f\n", events / (now() - began));
    return 0;
}
