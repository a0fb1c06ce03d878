export type { PublishedStatusList, StatusList, StatusListRequest, StatusOptions } from './options.js';
