<script lang="ts">
  import StaffPage from '../ui/StaffPage.svelte'
  import EventChoice from './EventChoice.svelte'
</script>

<StaffPage page="desk"><EventChoice /></StaffPage>
