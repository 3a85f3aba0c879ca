import { chromium } from './chromium.ts'
import { webkit } from './webkit.ts'

export const BROWSERS = [chromium, webkit]
