"""Quality control: spikes, flat lines, repeats and impossible sea states."""
