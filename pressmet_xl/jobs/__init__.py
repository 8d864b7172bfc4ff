"""Job files and tables, as people save them, turned into a method's inputs."""
