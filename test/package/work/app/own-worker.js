import 'zflate/workers/worker';
