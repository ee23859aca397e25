"""Scripts of actions, and the demo that is played from one."""
