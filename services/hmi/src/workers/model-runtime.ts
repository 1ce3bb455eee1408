import '@orrery/inspection/runtime/child';
