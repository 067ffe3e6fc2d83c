// Loaded in a worker, ELK answers the messages that `elk-api` sends.
import "elkjs/lib/elk-worker.min.js";
