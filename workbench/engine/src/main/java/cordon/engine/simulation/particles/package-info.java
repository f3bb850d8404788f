/** The bootstrap particle filter, which advances many runs side by side and weighs them by the observations. */
package cordon.engine.simulation.particles;
