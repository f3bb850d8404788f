/** Work in shards: their folders, their merge, and their submission to Slurm. */
@NullMarked
package cordon.analysis.cluster;

import org.jspecify.annotations.NullMarked;
