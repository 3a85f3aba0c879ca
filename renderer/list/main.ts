import { mountPage } from '../ui/mount.ts'
import ListPage from './ListPage.svelte'

// A second link differs only in its fragment, which loads no page by itself.
addEventListener('hashchange', () => location.reload())
mountPage(ListPage)
