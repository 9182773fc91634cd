"""Each picture is described once, as a scene of shapes, which the renderer writes."""
