<script lang="ts">
  import Loading from '../screens/Loading.svelte'
  import ProblemScreen from '../screens/ProblemScreen.svelte'
</script>

<!-- A whole queue loads the wallet, and few of them need the camera. -->
{#await import('./ScanPage.svelte')}
  <Loading />
{:then loaded}
  <loaded.default />
{:catch}
  <ProblemScreen problem="unreachable" />
{/await}
