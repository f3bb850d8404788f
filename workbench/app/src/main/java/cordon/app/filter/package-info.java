/** The particle filter, from a scenario to its result folder. */
package cordon.app.filter;
