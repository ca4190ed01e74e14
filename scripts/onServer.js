// Stands in for the package "server-only" in commands and tests, where no page is built and it would throw.
export const onServer = true;
